% Car sequencing (CSPLib 001): a station fits its option to at most `capacity` of any `window` cars in a row.
include "global_cardinality.mzn";

int: n;
array[1..4] of int: capacity = [1, 2, 1, 2];
array[1..4] of int: window = [2, 3, 3, 5];

% The orders are those of one feasible line, so there is a solution. A class is a set of options, as a binary number.
function bool: fitted(int: car, int: option) = car mod window[option] < capacity[option] /\ car * car mod 11 != option;
array[1..n] of int: orders = [sum(option in 1..4 where fitted(car, option))(pow(2, option - 1)) | car in 1..n];
set of int: Classes = {class | class in orders};
array[0..15, 1..4] of 0..1: needs = array2d(0..15, 1..4, [class div pow(2, option - 1) mod 2 | class in 0..15, option in 1..4]);

array[1..n] of var Classes: line;

constraint global_cardinality(line, [class | class in Classes], [count(orders, class) | class in Classes]);
constraint forall(option in 1..4, first in 1..n - window[option] + 1)(
  sum(car in first..first + window[option] - 1)(needs[line[car], option]) <= capacity[option]
);

solve satisfy;
