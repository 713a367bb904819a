// A tail call becomes a loop, and a let-record takes no space.
{gcd(a, b) = if(b == 0, a, {rest = a % b, result = gcd(b, rest)}.result)}
