"""Whatever holds the rows, such as a frame, an array, a mask or SaTScan's files, as plain columns."""
