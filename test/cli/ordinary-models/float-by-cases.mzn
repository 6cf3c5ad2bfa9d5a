% optimum 13.5
% A float that a conditional defines.
var 1..10: units;
var 0.0..100.0: price;
constraint if units > 5 then price = 2.25 * units else price = 3.5 * units endif;
constraint units >= 4;
solve minimize price;
