test_programs += {'check': ['fixes']}
