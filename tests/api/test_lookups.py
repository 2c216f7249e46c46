import pytest


def ids(items):
    return [item["id"] for item in items]


def test_operators_and_their_lists(call):
    operators = {each["id"]: sorted(each["pricelists"]) for each in call("/v1/operators")["operators"]}
    assert operators == {
        "bht": ["bht-prepaid", "bht-toptim"],
        "haloo": ["haloo-postpaid"],
        "logosoft": ["logosoft-biz"],
        "mtel": ["mtel-pretplata"],
    }


def test_plans_can_be_narrowed_to_an_operator(call, catalogue):
    assert ids(call("/v1/plans?operator=")["plans"]) == list(catalogue.plans)
    assert len(call("/v1/plans?operator=haloo")["plans"]) == 7


def test_a_plan_has_its_fee_allowances_and_rates(call):
    plan = call("/v1/plans/haloo-surfaj-xs?language=en")
    assert plan["fees"][0]["price"] == "15.00"
    assert ("80", "units") in [(each["amount"], each["unit"]) for each in plan["allowances"]]
    assert "0.09" in [rate["price"] for rate in plan["home_rates"] if "sms" in rate["services"]]


@pytest.mark.parametrize("language", ["bs", "en"])
def test_everything_in_the_lists_can_be_shown(call, catalogue, language):
    for plan in catalogue.plans:
        assert call(f"/v1/plans/{plan}?language={language}")["id"] == plan
    assert ids(call(f"/v1/options?language={language}")["options"]) == list(catalogue.options)
    facts = call(f"/v1/facts?language={language}")["facts"]
    assert len(facts) == sum(len(each.facts) for each in catalogue.pricelists.values())
    assert not [fact["id"] for fact in facts if "{" in fact["text"]]


def test_options_for_a_country_are_those_that_work_there(call):
    found = ids(call("/v1/options?plan=haloo-pricaj-m&country=HR")["options"])
    assert "haloo-roaming-min" in found
    assert "haloo-roaming-wb" not in found
    assert set(found) < set(ids(call("/v1/options?country=HR")["options"]))


def test_an_option_has_the_price_of_the_plan_that_was_named(call):
    options = {each["id"]: each for each in call("/v1/options?plan=bht-tim-30")["options"]}
    assert [fee["price"] for fee in options["bht-toptim-15"]["fees"]] == ["14.04"]


def test_facts_can_be_narrowed_to_a_plan_and_a_topic(call):
    facts = call("/v1/facts?plan=haloo-pricaj-m&topic=number_porting")["facts"]
    assert {(fact["pricelist"], fact["topic"]) for fact in facts} == {("haloo-postpaid", "number_porting")}


def test_zones_give_the_prices_in_a_country(call):
    card = call("/v1/zones?plan=haloo-pricaj-m&country=hr")
    rates = {rate["kind"]: rate for rate in card["rates"]}
    assert (card["country_name"], rates["call_home"]["price"]) == ("Hrvatska", "3.40")
    assert rates["call_home"]["zone"]["name"]
    assert (rates["data"]["status"], rates["data"]["price"]) == ("unavailable", None)


def test_each_price_list_can_be_exported(call, catalogue):
    for pricelist in call("/v1/pricelists")["pricelists"]:
        assert ids(call(f"/v1/pricelists/{pricelist['id']}")["plans"]) == pricelist["plans"]


@pytest.mark.parametrize(
    ("path", "status", "field", "nearest"),
    [
        ("/v1/plans/haloo-pricaj-mm", 404, "plan", "haloo-pricaj-m"),
        ("/v1/pricelists/haloo", 404, "pricelist", "haloo-postpaid"),
        ("/v1/plans?operator=halo", 422, "operator", "haloo"),
        ("/v1/options?plan=BHT-ULTRA", 422, "plan", "bht-ultra"),
        ("/v1/zones?plan=ultra&country=HR", 422, "plan", "bht-ultra"),
        ("/v1/facts?topic=sim-replacement", 422, "topic", "sim_replacement"),
    ],
)
def test_an_unknown_id_is_refused_with_the_nearest(client, problem, path, status, field, nearest):
    document = problem(client.get(path), status)
    assert (document["field"], document["nearest"][0]) == (field, nearest)


def test_one_operators_service_knows_no_competitor(make_app, problem):
    client = make_app(operator="haloo").test_client()
    foreign = {"plan": "mtel-pretplata-xs", "service": "sms", "messages": 1}
    paths = ["/v1/operators", "/v1/plans", "/v1/options", "/v1/facts", "/v1/pricelists", "/openapi.json"]
    answers = [client.get(path) for path in paths] + [client.post("/v1/compare", json={"profile": "heavy"})]
    for answer in answers:
        assert "haloo-p" in answer.text
        assert not [name for name in ("bht-", "mtel-", "logosoft") if name in answer.text]
    assert problem(client.post("/v1/quote", json=foreign), 422)["nearest"] == []
    assert problem(client.get("/v1/pricelists/mtel-pretplata"), 404)["nearest"] == []
