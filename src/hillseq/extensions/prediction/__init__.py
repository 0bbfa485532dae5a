"""What is the correlation factor c_s made of: trapping near islands, and under driving a drift in energy?"""
