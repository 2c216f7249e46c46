-- Views for analysts. Their prices are numbers, to sort and add; the exact text is in the tables.

-- Every monthly fee, once for each plan that pays it.
CREATE VIEW plan_fees AS
SELECT
    pricelists.id AS pricelist,
    pricelists.effective,
    plans.id AS plan,
    plans.name,
    fees.line,
    CAST(NULLIF(fees.price, 'unknown') AS REAL) AS price,
    CAST(fees.net AS REAL) AS net,
    fees.section
FROM fees
JOIN pricelists ON pricelists.key = fees.pricelist_key
JOIN plans ON plans.pricelist_key = pricelists.key
LEFT JOIN fees_plans ON fees_plans.fee_key = fees.key
WHERE coalesce(fees_plans.value, plans.id) = plans.id;

-- Every rate that needs no option, once for each plan that has it. NULL in a list's column means any.
CREATE VIEW plan_rates AS
SELECT
    pricelists.id AS pricelist,
    pricelists.effective,
    plans.id AS plan,
    (SELECT group_concat(value, ' ') FROM rates_service WHERE rate_key = rates.key) AS service,
    coalesce((SELECT group_concat(value, ' ') FROM rates_location WHERE rate_key = rates.key), 'BA') AS location,
    (SELECT group_concat(value, ' ') FROM rates_destination WHERE rate_key = rates.key) AS destination,
    (SELECT group_concat(value, ' ') FROM rates_network WHERE rate_key = rates.key) AS network,
    (SELECT group_concat(value, ' ') FROM rates_visited_network WHERE rate_key = rates.key) AS visited_network,
    (SELECT group_concat(value, ' ') FROM rates_line WHERE rate_key = rates.key) AS line,
    (SELECT group_concat(value, ' ') FROM rates_numbers WHERE rate_key = rates.key) AS numbers,
    iif(rates.price = 'unknown', 'unpriced', coalesce(rates.outcome, 'priced')) AS outcome,
    CAST(NULLIF(rates.price, 'unknown') AS REAL) AS price,
    CAST(rates.net AS REAL) AS net,
    rates.per,
    CAST(rates.setup AS REAL) AS setup,
    (SELECT group_concat(value, '+') FROM rates_steps WHERE rate_key = rates.key) AS steps,
    rates.section
FROM rates
JOIN pricelists ON pricelists.key = rates.pricelist_key
JOIN plans ON plans.pricelist_key = pricelists.key
LEFT JOIN rates_plans ON rates_plans.rate_key = rates.key
WHERE coalesce(rates_plans.value, plans.id) = plans.id;

-- Every zone that a country is in, with regions and catch-all zones spelt out.
CREATE VIEW country_zones AS
SELECT
    pricelists.id AS pricelist,
    pricelists.effective,
    zone_members.country,
    zones.map,
    zones.id AS zone,
    zones.section
FROM zone_members
JOIN zones ON zones.key = zone_members.zone_key
JOIN pricelists ON pricelists.key = zones.pricelist_key;
