test_programs += {'exchange/review': ['review']}
