test_programs += {'exchange/report': []}
