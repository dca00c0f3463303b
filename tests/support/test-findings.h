/* Terminals for open_nested() to check, and their findings as text. */

#pragma once

#include "check/fit-check.h"
#include "support/test-nested.h"

/* clang-format off */
#define SET(name, properties) "{IFCPROPERTYSET('set',$,'" name "',$,(" properties "))}"
#define SINGLE(name, value) "{IFCPROPERTYSINGLEVALUE('" name "',$," value ",$)}"
#define CHOICE(name, choice) "{IFCPROPERTYENUMERATEDVALUE('" name "',$,(IFCLABEL('" choice "')),$)}"
#define TYPE(id, entity, name, sets, kind) \
  "#" #id "=" entity "('id" #id "',$,'" name "',$,$," sets ",$,$,$,." kind ".);\n"
#define FIXTURE(id, name, sets, kind) TYPE (id, "IFCSANITARYTERMINALTYPE", name, sets, kind)
#define DIFFUSER(id, name, sets) TYPE (id, "IFCAIRTERMINALTYPE", name, sets, "DIFFUSER")
#define INSTALLED(id, entity, name, type) \
  "#" #id "=" entity "('id" #id "',$,'" name "',$,$,$,$,$,$);\n" \
  "#" #id "0=IFCRELDEFINESBYTYPE('types" #id "',$,$,$,(#" #id ")," type ");\n"
/* clang-format on */

/* "warning duplicate on DrainSize, merge; …", without the hints. */
static inline char *
describe_faults (FitDocument *document, const char *terminal)
{
  static const char *const fixes[] = {
    [FIT_FIX_NONE] = "",         [FIT_FIX_REWRITE] = ", rewrite", [FIT_FIX_RENAME] = ", rename",
    [FIT_FIX_MERGE] = ", merge", [FIT_FIX_MOVE] = ", move",
  };
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, terminal));
  g_autoptr (GPtrArray) findings = fit_check_form_for_faults (document, form);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];

      g_string_append_printf (
          text, "%s%s %s%s%s%s", i > 0 ? "; " : "", fit_severity_get_name (finding->severity),
          finding->rule, finding->field != NULL ? " on " : "",
          finding->field != NULL ? finding->field->name : "", fixes[finding->fix]);
    }
  return g_string_free (text, FALSE);
}

/* Of its first fault, which must be there. */
static inline char *
read_message (FitDocument *document, const char *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, terminal));
  g_autoptr (GPtrArray) findings = fit_check_form_for_faults (document, form);

  g_assert_cmpuint (findings->len, >, 0);
  return g_strdup (((FitFinding *) findings->pdata[0])->message);
}
