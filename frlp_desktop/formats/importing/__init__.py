"""From files to an instance, in this order.

1. `survey` reads the files that `finding` lists, and guesses their tables from the headers.
2. `recognising` holds the guesses against the values, and `side_tables` leaves out what does not belong.
3. `choosing` and `sifting` apply what the user says.
4. `assemble` builds the `network`, with `checks` before and after, and a word on `relevance`.
   `mapping` does what needs geometry, and `siting` what a network without sites or trips lacks.
"""
