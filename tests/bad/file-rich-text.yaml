{\rtf1\ansi paper: Test}
