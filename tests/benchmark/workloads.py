"""Seeded, varied requests, so that no cache of answers could help. The sentences are model-written."""

from datetime import datetime, timedelta
from random import Random

from bot.replies.words import words_for
from tests.conversation.scoring import CASES, read_cases

HOW_MANY = 20_000
COUNTRIES = ("HR", "RS", "ME", "SI", "AT", "DE", "CH", "IT", "SE", "FR", "GB", "TR", "US", "MK", "GR", "EG")
SENTENCES = {
    "bs": (
        "Koliko košta {n:minutes} {country:from} prema BiH na tarifi {plan}?",
        "kolko je {n} min prema fiksnoj mrezi, imam {plan}",
        "Dobar dan, koristim {plan} i zanima me cijena poziva {country:to} od {n:minutes_gen}.",
        "Koliko plaćam dolazni poziv od {n:minutes_gen} dok sam {country:in}? Tarifa {plan}.",
        "Cijena {n} SMS poruka na {plan}",
        "Koliko košta {n} MB interneta {country:in} na {plan}?",
        "Kolika je mjesečna pretplata za {plan}?",
        "Koliko košta zamjena SIM kartice na {plan}?",
    ),
    "en": (
        "cost of {n} min {country:from} to BiH on {plan}?",
        "I'm on {plan}. How much is a {n} minute call {country:to}?",
        "How much are {n} texts {country:in} with {plan}?",
        "What does {plan} include?",
    ),
}


def quotes(catalogue):
    random, plans = Random(1), list(catalogue.plans)
    return [
        {
            "plan": random.choice(plans),
            **_use(random),
            "allowance": random.choice(["full", "none"]),
            "language": random.choice(["bs", "en"]),
        }
        for _ in range(HOW_MANY)
    ]


def _use(random):
    """Half are within BiH, a third in roaming, and the rest towards another country."""
    service, amount, most = random.choice(
        [("call", "seconds", 3600)] * 3
        + [("incoming_call", "seconds", 3600), ("sms", "messages", 50), ("data", "megabytes", 5000)]
    )
    place = random.choice([None] * 3 + ["location"] * 2 + ["destination"])
    where = {place: random.choice(COUNTRIES)} if place else {}
    return {"service": service, amount: random.randint(1, most), **where}


def messages(catalogue):
    random, plans = Random(2), [plan.name for plan in catalogue.plans.values()]
    sentences = [
        (words_for(language), {language: each}) for language, own in SENTENCES.items() for each in own
    ]

    def message(words, sentence):
        figures = {"n": random.randint(2, 300), "country": random.choice(COUNTRIES)}
        return {"text": words.text(sentence, plan=random.choice(plans), **figures)}

    return [message(*random.choice(sentences)) for _ in range(HOW_MANY)]


def case_messages():
    """The chat cases' first messages. They vary far more: many name no plan, or compare them all."""
    texts = [case["turns"][0]["text"] for case in read_cases(*sorted(CASES.glob("*.jsonl")))]
    Random(6).shuffle(texts)
    return [{"text": text} for text in texts]


def _usage(random, scale):
    return [
        {"service": "call", "seconds": random.randint(60, 300), "count": random.randint(1, scale)},
        {"service": "sms", "messages": random.randint(1, scale)},
        {"service": "data", "megabytes": random.randint(1, scale) * 150},
    ]


def comparisons():
    """Of every plan that takes a single line."""
    random = Random(3)
    return [{"usage": _usage(random, 200), "business": True, "disability": True} for _ in range(2000)]


def trips(catalogue):
    """Of 30 days, through one to three countries."""
    random = Random(4)
    plans = [plan.id for plan in catalogue.plans.values() if plan.options and not plan.group]
    return [
        {
            "plan": random.choice(plans),
            "countries": random.sample(COUNTRIES, random.randint(1, 3)),
            "days": 30,
            "usage": _usage(random, 60),
        }
        for _ in range(2000)
    ]


def itemised_bill(rows, days=365):
    """Rows spread over so many days. Each is charged 0.00, so many of them differ."""
    random, lines = Random(5), ["Datum,Vrijeme,Usluga,Broj,Zemlja,Trajanje,Količina,Iznos"]
    for row in range(rows):
        moment = datetime(2026, 1, 1) + timedelta(days=days * row / rows)
        number = random.choice(["061", "063", "065", "033", "+38591", "+49302"]) + str(
            random.randint(200000, 999999)
        )
        country = random.choice(["BiH"] * 8 + ["Hrvatska", "Srbija"])
        use = random.choice(
            [f"Poziv,{number},{country},{random.randint(1, 900)},"] * 2
            + [f"SMS,{number},{country},,1", f"Internet,,BiH,,{random.randint(1, 300)} MB"]
        )
        lines.append(f"{moment:%Y-%m-%d,%H:%M},{use},0.00")
    return "\n".join(lines).encode()
