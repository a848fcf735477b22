#!/usr/bin/env python
from dustbook.cli import main

if __name__ == "__main__":
    main()
