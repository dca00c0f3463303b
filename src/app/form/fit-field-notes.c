#include "app/form/fit-field-notes.h"

#include <string.h>

gboolean
fit_field_stands_apart (const FitField *field)
{
  return field->is_placeholder ||
         (!field->is_read_only &&
          (field->irregularities & (FIT_IRREGULAR_VALUE | FIT_IRREGULAR_NO_UNIT)) != 0);
}

gboolean
fit_field_is_override (const FitField *field)
{
  return field->origin == FIT_ORIGIN_OWN && field->type_value != NULL && !field->is_placeholder;
}

char *
fit_field_make_caption (FitSubject *subject, const FitField *field)
{
  g_autofree char *inherited = NULL;

  if (field->origin == FIT_ORIGIN_TYPE && fit_field_is_filled (field))
    return g_strdup (_ ("From the type"));
  /* The standard gives a table's columns no names, so its help says what they hold. */
  if (!fit_field_is_override (field))
    return field->spec.kind == FIT_VALUE_TABLE && field->definition != NULL
               ? g_strdup (fit_field_get_help (field, NULL))
               : NULL;
  inherited = fit_subject_quote_value (subject, field, field->type_value);
  if (field->is_mixed)
    /* Translators: said of the selected terminals. %s is the value that their type has. */
    return g_strdup_printf (_ ("Some override the type: %s"), inherited);
  /* Translators: %s is the value that the type has, such as "400 mm". */
  return g_strdup_printf (_ ("Overrides the type: %s"), inherited);
}

static gboolean
is_among_findings (FitSubject *subject, const FitField *field)
{
  const GPtrArray *findings = fit_subject_find_findings (subject, field->key);

  for (guint i = 0; findings != NULL && i < findings->len; i++)
    if (((FitFinding *) findings->pdata[i])->is_irregularity)
      return TRUE;
  return FALSE;
}

static gboolean
is_quoted_by_finding (FitSubject *subject, const FitField *field, const char *value)
{
  const GPtrArray *findings = fit_subject_find_findings (subject, field->key);

  for (guint i = 0; findings != NULL && i < findings->len; i++)
    if (strstr (((FitFinding *) findings->pdata[i])->message, value) != NULL)
      return TRUE;
  return FALSE;
}

char *
fit_field_make_oddity_note (FitSubject *subject, const FitField *field)
{
  g_autofree char *why =
      is_among_findings (subject, field) ? NULL : fit_field_describe_irregularities (field);
  g_autofree char *value = NULL;
  g_autofree char *stands = NULL;

  if (!fit_field_stands_apart (field))
    return g_steal_pointer (&why);
  value = fit_subject_quote_value (subject, field, field->value);
  if (is_quoted_by_finding (subject, field, value))
    return field->is_placeholder ? NULL : g_steal_pointer (&why);
  stands = g_strdup_printf (_ ("The file has “%s”."), value);
  return g_strjoin (" ", stands, field->is_placeholder ? NULL : why, NULL);
}
