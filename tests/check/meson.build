test_programs += {'check': []}
