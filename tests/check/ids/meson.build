test_programs += {'check/ids': []}
