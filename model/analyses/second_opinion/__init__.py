"""Where do the models agree, and why do they differ?"""
