# Steady heads in an aquifer 10 m thick, from a divide at x = 0 to a river at x = 1000, with two zones that meet at 500.
function rise(from, to, k) { return $3 * (to * to - from * from) / (2 * 10 * k) }
{
    print "HEADS"
    for (x = 0; x < 1000; x += 250) {
        printf "h(%d) = %.15g\n", x, (x < 500 ? rise(x, 500, $1) + rise(500, 1000, $2) : rise(x, 1000, $2))
    }
}
