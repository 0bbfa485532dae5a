"""How fast does a driven cloud evaporate, and what law do the longest trapping times follow?"""
