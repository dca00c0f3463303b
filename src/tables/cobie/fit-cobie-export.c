#include "tables/cobie/fit-cobie-export.h"

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-path-text.h"
#include "base/fit-path.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/document/fit-document-links.h"
#include "model/document/fit-terminal-order.h"
#include "tables/cobie/fit-cobie-details.h"
#include "tables/cobie/fit-cobie-facility.h"
#include "tables/cobie/fit-cobie-party.h"
#include "tables/cobie/fit-cobie-places.h"
#include "tables/formats/fit-xlsx-write.h"

typedef struct
{
  FitDocument *document;
  const FitUnit *length;
  FitCobieBook *book;
  FitCobieContacts *contacts;
  FitCobiePlaces *places;
  FitCobieDetails *details;
  FitCobieGaps *gaps;
  gboolean wants_attributes;
  GHashTable *type_names; /* by FitTerminal */
  gboolean lacks_room;
} Export;

static void
add_gap (Export *self, const FitCobieOwner *owner, const char *column, const FitField *field)
{
  fit_cobie_gaps_add (self->gaps, fit_cobie_columns_find (owner->sheet, column), owner->form,
                      field);
}

/* Adds to @shown the fields that need no row of Attribute. */
static void
write_fields (Export *self, const FitCobieOwner *owner, FitCobieRow row, GHashTable *shown)
{
  g_autoptr (GArray) cells =
      fit_cobie_cells_read_row (self->document, owner->form, owner->sheet, self->length);

  for (guint i = 0; i < cells->len; i++)
    {
      const FitCobieColumn *column = fit_cobie_columns_get (owner->sheet)->pdata[i];
      const FitCobieCell *cell = FIT_COBIE_CELL_AT (cells, i);

      if (cell->text != NULL && column->form == FIT_COBIE_FORM_CONTACT)
        fit_cobie_row_set (row, column->name,
                           fit_cobie_contacts_obtain (self->contacts, cell->text));
      else
        fit_cobie_row_set_cell (row, column->name, cell);
      if (cell->is_whole)
        g_hash_table_add (shown, cell->field);
      if (cell->text == NULL && cell->field != NULL && column->is_required &&
          column->form != FIT_COBIE_FORM_REFERENCE)
        add_gap (self, owner, column->name, cell->field);
    }
}

/* Gives @owner its name. */
static FitCobieRow
add_row (Export *self, FitCobieOwner *owner, const char *wanted, GHashTable *shown)
{
  const FitTerminal *terminal = owner->form->terminal;
  g_autofree char *name = fit_cobie_cells_make_text (wanted);
  FitCobieRow row = fit_cobie_book_add_row (self->book, owner->sheet);

  owner->name = fit_cobie_book_claim_name (self->book, owner->sheet, NULL,
                                           name != NULL ? name : terminal->key);
  fit_cobie_row_set (row, "Name", owner->name);
  if (name == NULL)
    add_gap (self, owner, "Name", fit_form_find (owner->form, FIT_ATTRIBUTE_NAME));
  fit_cobie_origin_write (owner->origin, row, terminal->entity, terminal->key);
  write_fields (self, owner, row, shown);
  return row;
}

/* Every component must name a type, so one that has none gets a row of its own there. */
static const char *
obtain_type_name (Export *self, const FitCobieOwner *component, GHashTable *shown)
{
  const FitTerminal *terminal = component->form->terminal;
  FitCobieOwner stand_in = { component->form, FIT_COBIE_TYPE, NULL, component->origin };
  g_autofree char *name = NULL;

  if (terminal->type != NULL)
    return g_hash_table_lookup (self->type_names, terminal->type);
  add_gap (self, component, "TypeName", NULL);
  name = terminal->name != NULL ? fit_terminal_dup_type_name (terminal) : NULL;
  add_row (self, &stand_in, name, shown);
  return stand_in.name;
}

static void
write_component (Export *self, FitCobieOwner *owner, GHashTable *shown)
{
  const FitTerminal *terminal = owner->form->terminal;
  const char *space = fit_cobie_places_obtain_space (self->places, terminal);
  FitCobieRow row = add_row (self, owner, terminal->name, shown);

  fit_cobie_row_set (row, "TypeName", obtain_type_name (self, owner, shown));
  fit_cobie_row_set (row, "Space", space);
  self->lacks_room |= space == NULL;
  if (space == NULL)
    add_gap (self, owner, "Space", fit_form_find (owner->form, FIT_KEY_ROOM));
  fit_cobie_details_add_systems (self->details, owner);
}

static void
write_terminal (Export *self, FitTerminal *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (self->document, terminal);
  g_autoptr (GHashTable) shown = g_hash_table_new (NULL, NULL);
  FitCobieOwner owner = {
    form,
    terminal->role == FIT_ROLE_TYPE ? FIT_COBIE_TYPE : FIT_COBIE_COMPONENT,
    NULL,
    fit_cobie_contacts_get_origin (self->contacts, fit_document_get_records (self->document),
                                   terminal->record),
  };

  if (owner.sheet == FIT_COBIE_TYPE)
    {
      add_row (self, &owner, terminal->name, shown);
      g_hash_table_insert (self->type_names, terminal, (gpointer) owner.name);
    }
  else
    write_component (self, &owner, shown);
  fit_cobie_details_add_documents (self->details, &owner);
  if (self->wants_attributes)
    fit_cobie_details_add_attributes (self->details, &owner, shown);
}

static void
note_left_out (Export *self, guint n_candidates)
{
  guint n_attributes = fit_cobie_details_count_left_out (self->details);

  if (self->lacks_room && !fit_document_has_rooms (self->document) &&
      fit_document_get_links (self->document) == NULL)
    g_ptr_array_add (self->gaps->notes,
                     g_strdup (_ ("This model has no rooms. Link the architect’s model to see "
                                  "where the terminals are.")));
  if (n_candidates > 0)
    g_ptr_array_add (
        self->gaps->notes,
        g_strdup_printf (fit_ngettext ("%u element that may be a terminal is left out until it is "
                                       "given a kind or a type.",
                                       "%u elements that may be terminals are left out until they "
                                       "are given a kind or a type.",
                                       n_candidates),
                         n_candidates));
  if (n_attributes > 0)
    self->gaps->overflow = g_strdup_printf (
        fit_ngettext ("The sheet Attribute is full, so %u value is left out.",
                      "The sheet Attribute is full, so %u values are left out.", n_attributes),
        n_attributes);
}

static gboolean
write_terminals (Export *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) terminals =
      fit_terminal_order_list_by_type (fit_document_get_terminals (self->document));
  guint n_candidates = 0;

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (!fit_progress_report (cancellable, i, terminals->len, error))
        return FALSE;
      if (terminal->role == FIT_ROLE_CANDIDATE)
        n_candidates++;
      else
        write_terminal (self, terminal);
    }
  note_left_out (self, n_candidates);
  return TRUE;
}

/* Also makes the workbook, unless @bytes is NULL. */
static FitCobieGaps *
compose (FitDocument *document, const FitCobieOptions *options, GBytes **bytes,
         GCancellable *cancellable, GError **error)
{
  g_autofree char *file_name =
      options->model_path != NULL ? fit_path_text_name (options->model_path) : NULL;
  g_autoptr (FitCobieGaps) gaps = fit_cobie_gaps_new ();
  g_autoptr (FitCobieBook) book = fit_cobie_book_new ();
  g_autoptr (FitCobieContacts) contacts = fit_cobie_contacts_new (book, document, options->author);
  g_autoptr (FitCobieDetails) details = fit_cobie_details_new (book, contacts, document);
  g_autoptr (GHashTable) type_names = g_hash_table_new (NULL, NULL);
  g_autoptr (FitCobiePlaces) places = NULL;
  const GPtrArray *sheets;

  fit_room_finder_run (document, cancellable);
  fit_cobie_facility_write (book, contacts, document, file_name);
  places = fit_cobie_places_new (book, contacts, document, (const char *const *) options->links);
  fit_progress_begin_stage (cancellable, 0, bytes != NULL ? 0.5 : 1);
  if (!write_terminals (&(Export){ document, fit_cobie_cells_get_length_unit (document), book,
                                   contacts, places, details, gaps, bytes != NULL, type_names },
                        cancellable, error))
    return NULL;

  sheets = fit_cobie_book_finish (book);
  fit_cobie_gaps_finish (gaps, book, fit_cobie_contacts_get_unaddressed (contacts));
  gaps->needs_author = fit_cobie_contacts_need_author (contacts);
  if (bytes != NULL)
    *bytes = fit_xlsx_write (sheets, error);
  return bytes == NULL || *bytes != NULL ? g_steal_pointer (&gaps) : NULL;
}

gboolean
fit_cobie_export_check_author (const char *author, GError **error)
{
  g_autofree char *quoted = author != NULL ? fit_text_excerpt (author) : NULL;

  return author == NULL || fit_cobie_party_is_address (author) ||
         fit_fail (error, FIT_ERROR_INVALID,
                   _ ("“%s” is not an e-mail address such as name@example.org."), quoted);
}

FitCobieGaps *
fit_cobie_export_survey (FitDocument *document, const FitCobieOptions *options,
                         GCancellable *cancellable, GError **error)
{
  return compose (document, options, NULL, cancellable, error);
}

static gboolean
check_destination (const FitCobieOptions *options, const char *path, GError **error)
{
  if (fit_file_identity_is_same (options->model_path, path))
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("That is the model’s own file. Choose another name for the table."));
  return fit_path_has_extension (path, "xlsx") ||
         fit_fail (error, FIT_ERROR_INVALID, "%s",
                   _ ("A COBie workbook has several sheets, so its name must end in .xlsx."));
}

FitCobieGaps *
fit_cobie_export_write (FitDocument *document, const FitCobieOptions *options, const char *path,
                        GCancellable *cancellable, GError **error)
{
  g_autoptr (FitCobieGaps) gaps = NULL;
  g_autoptr (GBytes) bytes = NULL;

  if (!check_destination (options, path, error) ||
      !fit_cobie_export_check_author (options->author, error))
    return NULL;
  gaps = compose (document, options, &bytes, cancellable, error);
  if (gaps == NULL || !fit_progress_report (cancellable, 1, 1, error) ||
      !fit_atomic_file_write (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                              error))
    return NULL;
  return g_steal_pointer (&gaps);
}
