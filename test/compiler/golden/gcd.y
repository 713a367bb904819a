// A tail call becomes a loop, and a block takes no space.
{gcd(a, b) = if(b == 0, import("math").abs(a), {rest = a % b, gcd(b, rest)})}
