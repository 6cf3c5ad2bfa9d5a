% Price each show. A customer wants two shows, and buys both if they cost no more than she will pay. Earn the most.
% Optimum, as Gecode proves it: 81
int: shows = 6;
int: customers = 14;
int: dearest = 6;
array[1..customers] of int: first = [c mod shows + 1 | c in 1..customers];
array[1..customers] of int: second = [(c + 1 + (c * c) mod 4 + c div 7) mod shows + 1 | c in 1..customers];
array[1..customers] of int: limit = [(c * 5) mod 8 + 3 | c in 1..customers];
