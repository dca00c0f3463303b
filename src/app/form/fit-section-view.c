#include "app/form/fit-section-view.h"

#include "app/widgets/fit-labelling.h"
#include "base/fit-text.h"

struct _FitSectionView
{
  FitFold parent_instance;
  char *name;
  FitRowList *rows;
};

G_DEFINE_FINAL_TYPE (FitSectionView, fit_section_view, FIT_TYPE_FOLD)

static void
fit_section_view_finalize (GObject *object)
{
  g_free (FIT_SECTION_VIEW (object)->name);
  G_OBJECT_CLASS (fit_section_view_parent_class)->finalize (object);
}

static void
fit_section_view_class_init (FitSectionViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_section_view_finalize;
}

static void
fit_section_view_init (FitSectionView *self)
{
  self->rows = g_object_new (FIT_TYPE_ROW_LIST, NULL);
  gtk_box_append (fit_fold_get_body (FIT_FOLD (self)), GTK_WIDGET (self->rows));
}

FitSectionView *
fit_section_view_new (const char *set_name)
{
  FitSectionView *self = g_object_new (FIT_TYPE_SECTION_VIEW, NULL);

  self->name = g_strdup (set_name);
  return self;
}

const char *
fit_section_view_get_name (FitSectionView *self)
{
  return self->name;
}

char *
fit_describe_completeness (guint n_set, guint n_fields)
{
  /* Translators: how many of the fields are filled in, as in "3 of 4 set". */
  return g_strdup_printf (_ ("%1$u of %2$u set"), n_set, n_fields);
}

void
fit_section_view_update (FitSectionView *self, FitSubject *subject, const FitSection *section,
                         gboolean is_open, const char *folded_query)
{
  g_autofree char *title = fit_text_printable (fit_section_get_label (section, NULL));
  g_autofree char *name = fit_text_printable (section->name);
  g_autofree char *completeness = NULL;
  g_autoptr (GString) summary = g_string_new (NULL);
  guint n_set, n_fields;

  fit_section_count (section, &n_set, &n_fields);
  completeness = fit_describe_completeness (n_set, n_fields);
  if (section->definition != NULL && !section->applies)
    fit_append_fact (summary, _ ("For another kind"));
  fit_append_fact (summary, completeness);

  fit_fold_set_heading (FIT_FOLD (self), title, summary->str, name);
  fit_fold_set_open (FIT_FOLD (self), is_open);
  if (is_open)
    fit_row_list_update (self->rows, subject, section->fields, folded_query);
}

void
fit_section_view_collect (FitSectionView *self, GPtrArray *rows)
{
  if (fit_fold_is_open (FIT_FOLD (self)))
    fit_row_list_collect (self->rows, rows);
}
