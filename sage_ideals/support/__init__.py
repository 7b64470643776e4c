"""What every layer uses: limits, checks of arguments, errors, fields, interrupts and stored forms."""
