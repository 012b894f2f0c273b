# A unit flux through a soil column of 32 cells: from log conductivities to the head lost at 8 depths.
{ head += exp(-$1) / 32 }
NR % 4 == 0 { printf "%.15g\n", head > "predicted.txt" }
