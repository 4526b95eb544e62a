"""Named columns of text, which is what a file or a DataFrame is turned into. No file is read here.

origin      where the columns came from, for messages
table       the columns
headings    what a heading says: its name, its unit and its role
numerals    numbers as people write them
"""
