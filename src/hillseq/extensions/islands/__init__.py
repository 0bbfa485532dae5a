"""Which regular islands make the frozen chaotic sea sticky, and which of them give the red pulses?"""
