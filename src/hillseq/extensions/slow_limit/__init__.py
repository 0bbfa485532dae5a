"""Does the energy that one cycle of the driving gives vanish as the driving becomes infinitely slow?"""
