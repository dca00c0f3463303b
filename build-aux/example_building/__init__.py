"""The example office: its plan, its products, and how they become IFC4 records."""
