test_programs += {'exchange/report': ['writing']}
