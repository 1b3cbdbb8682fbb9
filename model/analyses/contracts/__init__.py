"""Is our service worth what we pay, and which bid is best?"""
