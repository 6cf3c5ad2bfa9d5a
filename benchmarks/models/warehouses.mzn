% Warehouse location (CSPLib 034), with sites and stores scattered over a grid by a formula.
int: sites;
int: stores;
int: upkeep = 40;
int: capacity = 2 * stores div sites + 1;
array[1..stores, 1..sites] of int: distance = array2d(1..stores, 1..sites, [
  abs(17 * store mod 41 - 23 * site mod 37) + abs(store * store mod 43 - 11 * site * site mod 47)
  | store in 1..stores, site in 1..sites
]);

array[1..stores] of var 1..sites: supplier;
array[1..sites] of var bool: open;

constraint forall(site in 1..sites)(sum(store in 1..stores)(supplier[store] = site) <= capacity * open[site]);

solve :: int_search(supplier, first_fail, indomain_min)
  minimize upkeep * sum(open) + sum(store in 1..stores)(distance[store, supplier[store]]);
