"""Is one programme worth its price against another? Entered as arms, or by who quit."""
