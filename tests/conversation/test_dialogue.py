"""Asking back, following up, and what is remembered. Figures are from the lists."""

from decimal import Decimal

import pytest

from bot.assistant import Assistant


def test_it_asks_for_the_plan_only_where_plans_differ(ask):
    assert ask("haloo, 10 min iz Hrvatske").result.total == 34
    turn = ask("haloo, kolika je pretplata?")
    assert turn.status == "needs_input"
    assert "Surfaj XS" in turn.suggestions


@pytest.mark.parametrize(
    ("message", "named"),
    [
        ("Koliko košta Pričaj XXL?", "Pričaj XXL"),
        ("Koliko košta Pretplata M kod m:tel?", "Pretplata M"),
        ("Tim 20, pretplata?", "Tim 20"),
        ("haloo prepaid, cijena minute", "haloo prepaid"),
        ("Eronet, koliko je minuta?", "Eronet"),
        ("haloo, 10 minuta iz Narnije", "Narnije"),
        ("haloo, imam 20 eura, koliko minuta iz Hrvatske?", "20 eura"),
    ],
)
def test_what_it_does_not_know_is_named_and_never_priced(ask, message, named):
    turn = ask(message)
    assert (turn.status, turn.result) == ("needs_input", None)
    assert named in turn.text


@pytest.mark.parametrize(
    ("message", "slots"),
    [
        ("10 minuta u Hrvatskoj", {"location": "HR", "destination": "BA"}),
        ("10 minuta u Hrvatsku", {"location": "BA", "destination": "HR"}),
        ("zovem brata u Njemačkoj 10 minuta", {"location": "BA", "destination": "DE"}),
        ("brat me zove iz Njemačke, 10 minuta", {"service": "incoming_call", "location": "BA"}),
        ("nisam u roamingu, zovem Hrvatsku 5 min", {"location": "BA", "destination": "HR"}),
        ("3 poziva po 2 minute prema Austriji", {"count": 3, "seconds": 120, "destination": "AT"}),
        ("30 minuta u 10 poziva prema Austriji", {"count": 10, "seconds": 180}),
        ("5 minuta prema drugom haloo broju", {"network": "own_mobile"}),
        ("5 minuta prema m:tel broju", {"network": "mobile", "plan": "haloo-pricaj-m"}),
        ("viber poziv iz Njemačke", {"service": "data", "location": "DE"}),
    ],
)
def test_who_calls_whom(ask, message, slots):
    understood = ask(f"Pričaj M, {message}").understood
    assert {name: understood.get(name) for name in slots} == slots


def test_a_video_call_is_not_priced_as_a_call(ask):
    assert ask("Pričaj M, video poziv 5 minuta").result is None


def test_where_an_allowance_may_cover_a_use_both_outcomes_are_given(ask):
    text = ask("Pričaj M, 10 minuta prema fiksnoj").text
    assert "1,80 KM" in text
    assert "0,00 KM" in text


def test_a_place_lasts_for_follow_ups_but_not_for_a_new_question(ask):
    first = "Pričaj M, 10 min iz Hrvatske bez PDV-a"
    assert ask(first, "a SMS?").understood["location"] == "HR"
    fresh = ask(first, "Koliko košta 10 minuta prema Njemačkoj?")
    assert fresh.understood["location"] == "BA"
    assert "8,10 KM s PDV-om" in fresh.text


def test_where_someone_says_they_are_outlasts_the_question(ask):
    assert (
        ask("U Hrvatskoj sam, Pričaj M, 10 min prema BiH", "Koliko košta SMS?").understood["location"] == "HR"
    )


def test_starting_again_forgets_the_plan(ask):
    assert ask("Pričaj M", "ispočetka", "Kolika je pretplata?").status == "needs_input"


def test_the_site_may_supply_the_plan_and_the_person_may_overrule_it(ask):
    site = {"plan": "haloo-pricaj-m"}
    assert "33,00" in ask("Kolika je pretplata?", **site).text
    assert "50,00" in ask("imam Pričaj XL", "Kolika je pretplata?", **site).text


@pytest.mark.parametrize("message", ["hoću razgovarati s agentom", "koliko dugujem?"])
def test_a_person_or_an_account_gets_the_support_number(ask, message):
    turn = ask("Pričaj M", message)
    assert turn.wants_person
    assert "0800 80 000" in turn.text


@pytest.mark.parametrize(
    "message",
    [
        "Kakvo je vrijeme u Mostaru?",
        "set an alarm for 10 minutes",
        "how much is a flight to Vienna",
        "",
        "???",
    ],
)
def test_other_subjects_are_declined_with_what_can_be_asked(ask, message):
    turn = ask(message)
    assert turn.status == "out_of_scope"
    assert turn.suggestions


@pytest.mark.parametrize(
    "message",
    [
        "zdravo",
        "Koje tarife postoje?",
        "Koliko košta m:tel Pretplata M+?",
        "Logosoft BIZ M, 10 min iz Hrvatske",
        "Ultra start paket",
        "10 minuta prema m:tel broju",
        "Najjeftinija tarifa za 300 minuta i 5 GB kod svih operatera?",
        "hoću agenta",
    ],
)
def test_an_operators_own_bot_never_names_a_competitor(ask, haloo_only, message):
    turn = ask(message, using=haloo_only)
    said = " ".join([turn.text, *turn.suggestions])
    assert not any(
        name in said for name in ("m:tel", "BH Telecom", "Logosoft", "Ultra", "BIZ", "Pretplata M")
    )


def test_an_operators_own_bot_does_not_take_a_competitors_plan_for_its_own(ask, haloo_only):
    assert ask("Logosoft BIZ M, 10 min iz Hrvatske", using=haloo_only).result is None
    assert ask("10 min iz Hrvatske", using=haloo_only).result.total == 34


@pytest.fixture(scope="module")
def haloo_only(catalogue):
    return Assistant(catalogue.only("haloo"), recognised=catalogue)


def test_a_memory_of_version_1_is_taken_up(ask):
    use = {"service": "call", "amount": "600", "location": "HR"}
    topic = {"intent": "price", "slots": {"uses": [use], "concepts": ["amount", "place"], "staying": False}}
    stored = {
        "version": 1,
        "language": "bs",
        "plans": [],
        "given": None,
        "topics": [topic],
        "awaiting": "plan",
    }
    assert ask("Pričaj M", memory=stored).result.total == 34


def test_a_remembered_plan_that_is_gone_is_asked_for_again(ask):
    memory = ask("Pričaj M, kolika je pretplata?").memory
    renamed = dict(memory, plans=["gone"], topics=[{"intent": "plan_fee", "slots": {"plans": [["gone"]]}}])
    assert ask("a bez PDV-a?", memory=renamed).status == "needs_input"


def test_options_for_a_region_show_what_they_give_there(ask):
    text = ask("Surfaj XS, koje opcije imam za Zapadni Balkan?").text
    assert "Internet Dnevna: 2,00 KM, 699 MB" in text
    assert "21 GB" not in text


@pytest.mark.parametrize(
    ("change", "lines"),
    [("a ako izbacimo dva broja?", 6), ("a još jedan broj?", 9), ("what if we add 1 more line?", 9)],
)
def test_members_are_added_to_the_group_or_taken_from_it(ask, change, lines):
    assert ask("Tim 5, 8 mobilnih linija, koliki je račun?", change).result.total == Decimal("21.06") * lines


@pytest.mark.parametrize(
    ("follow_up", "route"),
    [
        ("a Italija?", ("HR", "IT")),
        ("ne Hrvatska nego Srbija", ("RS", "DE")),
        ("a iz Austrije?", ("AT", "DE")),
    ],
)
def test_with_both_ends_abroad_a_new_country_replaces_the_right_one(ask, follow_up, route):
    understood = ask("Pričaj M, 5 minuta iz Hrvatske u Njemačku", follow_up).understood
    assert (understood["location"], understood["destination"]) == route


def test_a_number_that_the_family_lacks_is_no_contract_term(ask):
    assert ask("Comfort Group 2, pretplata?", "a paket 12?").status == "needs_input"


def test_the_code_for_an_add_on_is_not_given_as_the_code_for_credit(ask):
    turn = ask("Kako da provjerim stanje kredita na Ultri?")
    assert turn.status == "unpriced"
    assert "Travel NET" not in turn.text


def test_minutes_that_reach_a_country_only_in_roaming_are_not_promised_from_home(ask):
    text = ask("BIZ SM, koliko minuta imam prema fiksnim mrežama u Srbiji?").text
    assert "Uključene minute ne važe prema Srbiji" in text
    assert "80 minuta" not in text


def test_a_trip_with_no_operator_known_gets_a_line_for_each_list(converse):
    card, whole = converse("Idem u Tursku", "haloo")
    assert (card.status, card.intent) == ("answered", "travel_card")
    [haloo] = [line for line in card.text.splitlines() if line.startswith("•") and "haloo" in line]
    assert all(price in haloo for price in ("3,40", "2,63", "0,95", "opcije od 2,00"))
    assert "0,585" in card.text  # an SMS on Logosoft
    assert "MIN Sedmična" in whole.text


@pytest.mark.parametrize(
    "message", ["haloo, my bill looks wrong, can you check it?", "haloo, račun mi je previsok"]
)
def test_a_disputed_bill_gets_the_support_number(ask, message):
    turn = ask(message)
    assert turn.intent == "account"
    assert "0800 80 000" in turn.text


@pytest.mark.parametrize("verb", ["prenijeti", "prenjet", "prenet"])
def test_a_clipped_infinitive_still_finds_its_term(ask, verb):
    assert "ne prenose se" in ask(f"mtel l+ oce li mi se minute {verb} u iduci mjesec").text


def test_where_a_plan_has_no_data_abroad_the_options_for_it_are_told(ask):
    assert "Travel NET1" in ask("jel mi vrijedi net u crnoj gori na ultri i kolko").text


def test_a_card_for_several_plans_still_says_that_their_data_works_there(ask):
    assert "data: your allowance first, then" in ask("Logosoft, I am going to Serbia").text


def test_the_cheapest_group_plan_depends_on_how_many_there_are(converse):
    asked, ranked = converse("Which TopTim plan is cheapest?", "7")
    assert asked.status == "needs_input"
    assert ranked.result.offers[0].chosen.total == Decimal("21.06") * 7


def test_an_option_for_one_country_does_not_make_a_whole_region_free(ask):
    assert ask("Logosoft, 10 minuta prema Evropi uz Njemačka 500").status == "needs_input"


@pytest.mark.parametrize(
    "question",
    [
        "dopunio sam ultru 10 maraka kolko mogu pricat",
        "na Ultri imam 10 KM na dopuni, koliko dugo mogu razgovarati?",
        "I topped up 10 KM on Ultra, how long can I talk?",
    ],
)
def test_a_top_up_to_be_spent_is_a_budget(ask, question):
    turn = ask(question)
    assert turn.intent == "budget"
    assert "50 minut" in turn.text  # at 0.20 KM a minute


@pytest.mark.parametrize(
    "question",
    ["ako dopunim 10 KM na Ultri do kad mogu zvati?", "Ultra, dopuna 10 KM, koliko dana mogu zvati?"],
)
def test_how_long_a_top_up_is_valid_is_no_budget(ask, question):
    assert ask(question).intent != "budget"
