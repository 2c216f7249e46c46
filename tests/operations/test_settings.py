import re
from dataclasses import fields
from pathlib import Path

import pytest

from bot.settings import RateLimit, Settings, SettingsError, misspelt_variables, variable

PAGE = Path(__file__).parents[2] / "docs/settings.md"


def read(**texts):
    return Settings.from_environment({variable(name): text for name, text in texts.items()})


def test_settings_are_read_as_people_write_them():
    settings = read(
        rate_limit=" 10 per Second ", allowed_origins="https://Example.ba/, http://localhost:3000"
    )
    assert settings.rate_limit == RateLimit(10, 1)
    assert settings.allowed_origins == {"https://example.ba", "http://localhost:3000"}
    assert read(operator="").operator is None


def test_one_off_lifts_both_rate_limits_unless_the_other_is_named():
    assert read(rate_limit="off").sender_rate_limit is None
    assert read(rate_limit="off", sender_rate_limit="5/hour").sender_rate_limit == RateLimit(5, 3600)


def test_all_faulty_settings_are_named_at_once_and_no_secret_is_shown():
    faulty = {
        "rate_limit": "fast",
        "trusted_proxies": "10.0.0.300",
        "allowed_origins": "example.ba",
        "pricelists": "/no/such/folder",
        "reload_seconds": "-1",
        "conversation_hours": "0",
        "require_key": "maybe",
        "redis_url": "http://:hunter2@localhost",
        "secret": "hunter2",
        "data_dir": "~no-such-user/data",
    }
    with pytest.raises(SettingsError) as error:
        read(**faulty)
    assert set(re.findall(r"TARIFKO_\w+", str(error.value))) == set(map(variable, faulty))
    assert "hunter2" not in str(error.value) + repr(read(viber_token="hunter2"))


@pytest.mark.parametrize("ending", ["/tarifko", "/0?timeoutt=5", "/0?socket_timeout=soon"])
def test_a_redis_url_that_would_fail_later_is_refused_now(ending):
    assert read(redis_url="redis://127.0.0.1/2?socket_timeout=5").redis_url
    with pytest.raises(SettingsError, match="TARIFKO_REDIS_URL"):
        read(redis_url=f"redis://127.0.0.1{ending}")


def test_a_channel_that_is_half_set_up_is_refused():
    with pytest.raises(SettingsError, match="TARIFKO_INFOBIP_PASSWORD"):
        read(infobip_api_key="key")


def test_a_misspelt_variable_is_pointed_out():
    (warning,) = misspelt_variables({"TARIFKO_RATELIMIT": "off", "TARIFKO_OPERATOR": "haloo", "PATH": ""})
    assert warning.endswith("Did you mean TARIFKO_RATE_LIMIT?")


def test_the_page_lists_every_setting_with_its_default():
    documented = dict(re.findall(r"^\| `(TARIFKO_\w+)` \| *(?:`(.*?)`)? *\|", PAGE.read_text(), re.MULTILINE))
    assert set(documented) == {variable(setting.name) for setting in fields(Settings)}
    documented["TARIFKO_DATA_DIR"] = ""  # it follows XDG_DATA_HOME, which the tests set
    assert Settings.from_environment(documented) == Settings()
    left_blank = [setting for setting in fields(Settings)[1:] if not documented[variable(setting.name)]]
    assert not [setting.name for setting in left_blank if setting.default]
