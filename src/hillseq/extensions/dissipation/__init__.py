"""How does the energy gained per cycle change as the driving is slowed?"""
