"""The report on trial arms, whichever lifetime model they ran through."""
