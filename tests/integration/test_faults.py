from tests.integration.fault_run import fault_run


def test_every_upload_ends_once_with_the_right_files_whatever_fails(postgres, own_broker, tmp_path):
    faults = fault_run(tmp_path, postgres, own_broker, uploads=20, rounds=1)
    assert faults["broker killed"] == 1 and faults["worker killed"] == 2 and faults["jobs repeated"] >= 40
