"""Does an asymmetric driving cycle spread and heat a cloud differently from its reverse?"""
