"""The files of a GIS. Each module checks its format's file, and `gdal` turns it into sheets."""
