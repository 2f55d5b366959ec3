"""Front ends for editors: each speaks one protocol over standard input and output."""
