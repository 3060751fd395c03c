"""What programs and notebooks call, and the commands share with them."""
