#include "tables/cobie/fit-cobie-gaps.h"

#include "base/fit-text.h"

#define MAX_NAMED_COMPANIES 5

static void
clear_spot (gpointer data)
{
  FitCobieSpot *spot = data;

  g_free (spot->field);
  g_free (spot->terminal);
}

static void
gap_free (gpointer data)
{
  FitCobieGap *gap = data;

  g_array_unref (gap->spots);
  g_free (gap->section);
  g_free (gap->label);
  g_free (gap);
}

FitCobieGaps *
fit_cobie_gaps_new (void)
{
  FitCobieGaps *self = g_new0 (FitCobieGaps, 1);

  self->gaps = g_ptr_array_new_with_free_func (gap_free);
  self->notes = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
fit_cobie_gaps_free (FitCobieGaps *self)
{
  g_free (self->overflow);
  g_ptr_array_unref (self->notes);
  g_ptr_array_unref (self->gaps);
  g_free (self);
}

static FitCobieGap *
find_gap (const FitCobieGaps *self, const FitCobieColumn *column)
{
  for (guint i = 0; i < self->gaps->len; i++)
    if (((FitCobieGap *) self->gaps->pdata[i])->column == column)
      return self->gaps->pdata[i];
  return NULL;
}

static char *
dup_section_label (const FitForm *form, const FitField *field)
{
  for (guint i = 0; i < form->sections->len; i++)
    if (g_ptr_array_find (((FitSection *) form->sections->pdata[i])->fields, field, NULL))
      return g_strdup (fit_section_get_label (form->sections->pdata[i], NULL));
  return NULL;
}

void
fit_cobie_gaps_add (FitCobieGaps *self, const FitCobieColumn *column, const FitForm *form,
                    const FitField *field)
{
  FitCobieGap *gap = find_gap (self, column);
  FitCobieSpot spot = { g_strdup (form->terminal->key),
                        g_strdup (field != NULL ? field->key : NULL) };

  if (gap == NULL)
    {
      gap = g_new (FitCobieGap, 1);
      gap->column = column;
      gap->label = g_strdup (field != NULL ? fit_field_get_label (field, NULL) : _ ("Type"));
      gap->section = dup_section_label (form, field);
      gap->spots = g_array_new (FALSE, FALSE, sizeof (FitCobieSpot));
      g_array_set_clear_func (gap->spots, clear_spot);
      g_ptr_array_add (self->gaps, gap);
    }
  g_array_append_val (gap->spots, spot);
}

static int
compare_gaps (gconstpointer a, gconstpointer b)
{
  const FitCobieColumn *first = (*(FitCobieGap *const *) a)->column;
  const FitCobieColumn *second = (*(FitCobieGap *const *) b)->column;

  return first->sheet != second->sheet ? (int) first->sheet - (int) second->sheet
                                       : (int) first->index - (int) second->index;
}

static char *
name_column (const FitCobieColumn *column)
{
  return g_strjoin (".", fit_cobie_columns_get_sheet_name (column->sheet), column->name, NULL);
}

static void
note_columns_without_field (FitCobieGaps *self, const FitCobieBook *book)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (FitCobieSheet sheet = 0; sheet < FIT_COBIE_N_SHEETS; sheet++)
    for (guint i = 0; i < fit_cobie_columns_get (sheet)->len; i++)
      {
        const FitCobieColumn *column = fit_cobie_columns_get (sheet)->pdata[i];
        const FitCobieGap *gap = find_gap (self, column);
        g_autofree char *name = name_column (column);

        if (fit_cobie_book_count_missing (book, column) > (gap != NULL ? gap->spots->len : 0))
          g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", name);
      }
  if (names->len > 0)
    g_ptr_array_add (self->notes,
                     /* Translators: %s is a list of COBie's columns, which stay in English. */
                     g_strdup_printf (_ ("Fitout has no field for these, so fill in their yellow "
                                         "cells in the workbook: %s."),
                                      names->str));
}

static void
note_companies (FitCobieGaps *self, const GPtrArray *companies)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < MIN (companies->len, MAX_NAMED_COMPANIES); i++)
    {
      g_autofree char *name = fit_text_excerpt (companies->pdata[i]);

      g_string_append_printf (names, "%s%s", i > 0 ? "; " : "", name);
    }
  if (companies->len > MAX_NAMED_COMPANIES)
    g_string_append (names, "; …");
  if (companies->len > 0)
    g_ptr_array_add (self->notes,
                     /* Translators: %s is a list of companies. */
                     g_strdup_printf (_ ("COBie knows a company by its e-mail address. Where the "
                                         "model has none, the name stands in its place: %s"),
                                      names->str));
}

void
fit_cobie_gaps_finish (FitCobieGaps *self, const FitCobieBook *book, const GPtrArray *unaddressed)
{
  g_ptr_array_sort (self->gaps, compare_gaps);
  note_companies (self, unaddressed);
  note_columns_without_field (self, book);
}

char *
fit_cobie_gap_describe_count (const FitCobieGap *self)
{
  guint count = self->spots->len;

  return g_strdup_printf (
      self->column->sheet == FIT_COBIE_TYPE
          ? fit_ngettext ("%u type", "%u types", count)
          : fit_ngettext ("%u installed terminal", "%u installed terminals", count),
      count);
}

char *
fit_cobie_gap_dup_column_name (const FitCobieGap *self)
{
  return name_column (self->column);
}
