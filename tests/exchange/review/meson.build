test_programs += {'exchange/review': []}
