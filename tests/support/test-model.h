/* Small models written inline, edited and read as on the command line. Terminals go by name. */

#pragma once

#include "check/fit-completeness.h"
#include "support/test-program.h"

G_BEGIN_DECLS

#define MODEL_HEAD(schema) "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('" schema "'));\nENDSEC;\nDATA;\n"
#define MODEL_TAIL "ENDSEC;\nEND-ISO-10303-21;\n"
#define MODEL(schema, records) MODEL_HEAD (schema) records MODEL_TAIL

/* Records #1 to #3. */
#define MILLIMETRE_PROJECT                                                                         \
  "#1=IFCPROJECT('project',$,'Project',$,$,$,$,$,#2);\n"                                           \
  "#2=IFCUNITASSIGNMENT((#3));\n"                                                                  \
  "#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n"

#define AIR "Pset_AirTerminalTypeCommon."
#define BASIN "Pset_SanitaryTerminalTypeWashHandBasin."
#define CISTERN "Pset_SanitaryTerminalTypeCistern."
#define MAKER "Pset_ManufacturerTypeInformation."
#define PAN "Pset_SanitaryTerminalTypeToiletPan."
#define URINAL "Pset_SanitaryTerminalTypeUrinal."
#define WARRANTY "Pset_Warranty."

FitDocument *open_text (const char *text);
/* From tests/fixtures. */
FitDocument *open_fixture (const char *name);
char *saved_text (FitDocument *document);
/* What a save would write, opened afresh. */
FitDocument *reopen (FitDocument *document);

FitTerminal *find_terminal (FitDocument *document, const char *name);
/* As if the geometry had put @terminal in the space with the id @room. */
void infer_room (FitDocument *document, const char *terminal, guint64 room);
/* A copy. */
FitField *find_field (FitDocument *document, const char *terminal, const char *name);
/* In English and metric units. */
char *read_value (FitDocument *document, const char *terminal, const char *name);

FitCompleteness completeness_of_terminal (FitDocument *document, FitTerminal *terminal);
FitCompleteness completeness_of_model (FitDocument *document);

/* @assignments are NAME=VALUE, with a line end between any two. */
gboolean try_edit (FitDocument *document, const char *terminal, const char *assignments,
                   GError **error);
void edit (FitDocument *document, const char *terminal, const char *assignments);

/* How many lines of the saved text fit a pattern, in which * stands for anything. */
guint count_lines (FitDocument *document, const char *pattern);
void check_lines_at (const char *file, int line, FitDocument *document, const char *pattern,
                     guint count);
void check_value_at (const char *file, int line, FitDocument *document, const char *terminal,
                     const char *name, const char *expected);
/* No reference in the saved text dangles, and no list is empty. */
void assert_sound (FitDocument *document);

#define assert_lines(document, pattern, n) check_lines_at (__FILE__, __LINE__, document, pattern, n)
#define assert_line(document, pattern) assert_lines (document, pattern, 1)
/* Both as the document is and once it is saved and opened again. */
#define assert_value(document, terminal, name, expected)                                           \
  check_value_at (__FILE__, __LINE__, document, terminal, name, expected)

G_END_DECLS
