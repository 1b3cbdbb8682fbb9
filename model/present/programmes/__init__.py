"""Programmes side by side: the answer, who saves, and the analyses of the dental-clinic trial."""
