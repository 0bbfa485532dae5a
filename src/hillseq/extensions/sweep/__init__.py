"""How do stickiness, spreading and escapes vary with the eccentricity and the energy?"""
