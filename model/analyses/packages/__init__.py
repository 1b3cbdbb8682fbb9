"""What does this package of interventions cost and gain, and when does it pay back?"""
