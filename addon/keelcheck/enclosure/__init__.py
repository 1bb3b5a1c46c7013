"""From things to what they enclose: the envelope, the houses and the rooms."""
