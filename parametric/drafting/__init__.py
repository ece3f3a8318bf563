"""Engineering drawings: one ezdxf document each, from which the PDF and SVG are plotted."""
