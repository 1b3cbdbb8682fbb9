"""What should I buy with this much?"""
