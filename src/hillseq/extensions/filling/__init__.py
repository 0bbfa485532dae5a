"""How long does a cloud take to fill the sticky outer layer of the frozen chaotic sea?"""
