#include "model/outline/fit-outline.h"

#include "base/fit-text.h"
#include "model/form/fit-fact.h"
#include "model/query/fit-air.h"
#include "schema/fit-data-file.h"

/* Under a kind's sets with more fields than this, the manufacturer would be out of sight. */
#define MOST_FIELDS_ABOVE_MAKER 10

/* A set's id is its name, which is printable. */
static const struct
{
  const char *id;
  const char *title;
  gboolean starts_open;
} sorts[FIT_N_PART_SORTS] = {
  [FIT_PART_KIND] = { "\nkind", N_ ("Kind"), TRUE },
  /* Translators: heads the room, the serial number and what else one installed terminal has. */
  [FIT_PART_OWN] = { "\nown", N_ ("As installed"), TRUE },
  [FIT_PART_PURCHASE] = { "\npurchase", N_ ("Purchase and warranty dates"), FALSE },
  [FIT_PART_NAMES] = { "\nnames", N_ ("Name and description"), TRUE },
  [FIT_PART_CLASSIFICATION] = { "\nclassification", N_ ("Classification"), FALSE },
  [FIT_PART_DOCUMENTS] = { "\ndocuments", N_ ("Documents"), FALSE },
  /* Translators: heads what several installed terminals inherit. */
  [FIT_PART_PRODUCT] = { "\nproduct", N_ ("From their types"), FALSE },
  [FIT_PART_EXPORTER] = { "\nexporter", NULL, FALSE },
};

/* Where a set goes, in the order of a form. */
typedef enum
{
  RANK_MAIN,
  RANK_MAKER,
  RANK_PRODUCT,
  RANK_UNIT,
  RANK_OWNER,
  RANK_OTHER_KIND,
  RANK_EXPORTER,
} Rank;

typedef struct
{
  const char *part;
  const char *key;
} Row;

typedef struct
{
  const FitForm *form;
  const FitFieldFilter *filter;
  FitField *flow;        /* stands for the air flow where the version has none, or NULL */
  gboolean is_installed; /* none of the terminals is a type */
  GHashTable *taken;     /* the FitField that have their place, or are to have none */
} Outliner;

static void
add_row (char **cells, gpointer rows)
{
  const char *key = fit_fact_get_key (cells[1]);
  Row row = { cells[0], key != NULL ? key : cells[1] };

  g_array_append_val (rows, row);
}

static const GArray *
get_rows (void)
{
  static GArray *rows;

  if (g_once_init_enter (&rows))
    {
      GArray *read = g_array_new (FALSE, FALSE, sizeof (Row));

      fit_data_file_read_rows ("form-order.tsv", 2, add_row, read);
      g_once_init_leave (&rows, read);
    }
  return rows;
}

static void
part_free (gpointer data)
{
  FitPart *part = data;

  g_ptr_array_unref (part->fields);
  g_clear_pointer (&part->parts, g_ptr_array_unref);
  g_free (part);
}

static FitPart *
part_new (FitPartSort sort)
{
  FitPart *part = g_new (FitPart, 1);

  *part = (FitPart){ .sort = sort,
                     .id = sorts[sort].id,
                     .fields = g_ptr_array_new (),
                     .starts_open = sorts[sort].starts_open };
  if (sort == FIT_PART_PRODUCT || sort == FIT_PART_EXPORTER)
    part->parts = g_ptr_array_new_with_free_func (part_free);
  return part;
}

/* @field may be NULL. */
static void
take (Outliner *outliner, FitPart *part, FitField *field)
{
  if (field == NULL || !g_hash_table_add (outliner->taken, field) ||
      (outliner->filter != NULL &&
       fit_field_filter_match (outliner->filter, field) == FIT_FIELD_MATCH_NONE))
    return;
  g_ptr_array_add (part->fields, field);
  part->starts_open |= field->is_required;
}

static FitField *
find_in (const GPtrArray *fields, const char *key)
{
  for (guint i = 0; i < fields->len; i++)
    if (g_str_equal (((FitField *) fields->pdata[i])->key, key))
      return fields->pdata[i];
  return NULL;
}

/* Not fit_form_find(), which may give a fact's place. With @only, it looks in no other set. */
static FitField *
find_shown (const FitForm *form, const FitSection *only, const char *key)
{
  FitField *field = find_in (only != NULL ? only->fields : form->attributes, key);

  for (guint i = 0; only == NULL && field == NULL && i < form->sections->len; i++)
    field = find_in (((FitSection *) form->sections->pdata[i])->fields, key);
  return field;
}

static FitPart *
gather (Outliner *outliner, FitPart *part, const char *name)
{
  const GArray *rows = get_rows ();

  for (guint i = 0; i < rows->len; i++)
    {
      const Row *row = &g_array_index (rows, Row, i);

      if (g_str_equal (row->part, name))
        take (outliner, part,
              outliner->flow != NULL && g_str_equal (row->key, FIT_KEY_AIR_FLOW_RATE)
                  ? outliner->flow
                  : find_shown (outliner->form, part->section, row->key));
    }
  return part;
}

/* IFC2X3 has no field for it, so the form shows the one that the table and its sums use. */
static FitField *
find_other_flow (FitDocument *document, const GPtrArray *terminals, const FitForm *form)
{
  g_auto (FitRow) row = { document, form->terminal, form };
  const FitField *flow;

  if (find_shown (form, NULL, FIT_KEY_AIR_FLOW_RATE) != NULL)
    return NULL;
  flow = fit_air_find_flow (&row);
  /* Where several have no flow in common, some may have one, which an empty field would deny. */
  return flow == NULL || terminals->len == 1 ? (FitField *) flow
                                             : find_shown (form, NULL, flow->key);
}

static gboolean
describes_a_unit (const FitSection *section)
{
  const GArray *rows = get_rows ();

  for (guint i = 0; i < rows->len; i++)
    if (g_str_equal (g_array_index (rows, Row, i).part, "unit") &&
        g_str_equal (g_array_index (rows, Row, i).key, section->name))
      return TRUE;
  return section->definition->is_for_occurrences;
}

static Rank
rank (const FitSection *section)
{
  if (section->definition == NULL)
    return fit_section_has_required (section) ? RANK_OWNER : RANK_EXPORTER;
  if (!section->applies)
    return RANK_OTHER_KIND;
  if (section->definition->own != NULL)
    return RANK_OWNER;
  if (describes_a_unit (section))
    return RANK_UNIT;
  if (section->definition->is_main)
    return RANK_MAIN;
  return g_str_equal (section->name, fit_fact_table_find (FIT_FACT_MANUFACTURER)->set_name)
             ? RANK_MAKER
             : RANK_PRODUCT;
}

/* Takes @part, and leaves it out if it has nothing to show. */
static void
append (GPtrArray *parts, FitPart *part)
{
  for (guint i = 0; part->parts != NULL && i < part->parts->len; i++)
    g_ptr_array_extend (part->fields, ((FitPart *) part->parts->pdata[i])->fields, NULL, NULL);
  if (part->fields->len > 0)
    g_ptr_array_add (parts, part);
  else
    part_free (part);
}

/* Returns how many fields they have. */
static guint
append_sets (Outliner *outliner, GPtrArray *parts, Rank wanted)
{
  guint n_fields = 0;

  for (guint i = 0; i < outliner->form->sections->len; i++)
    {
      const FitSection *section = outliner->form->sections->pdata[i];
      FitPart *part;

      if (rank (section) != wanted)
        continue;
      part = part_new (FIT_PART_SET);
      part->id = section->name;
      part->section = section;
      part->starts_open =
          wanted == RANK_MAKER ||
          (section->definition != NULL && section->applies && section->definition->is_main);
      gather (outliner, part, "start");
      for (guint j = 0; j < section->fields->len; j++)
        take (outliner, part, section->fields->pdata[j]);
      n_fields += part->fields->len;
      /* One can still add a field to a set that the file leaves empty. */
      if (section->fields->len == 0 && outliner->filter == NULL)
        g_ptr_array_add (parts, part);
      else
        append (parts, part);
    }
  return n_fields;
}

static void
append_list (Outliner *outliner, GPtrArray *parts, FitPartSort sort, const char *key)
{
  FitPart *part = part_new (sort);

  take (outliner, part, find_in (outliner->form->attributes, key));
  append (parts, part);
}

static void
leave_out_idle_attributes (Outliner *outliner, FitDocument *document)
{
  const GPtrArray *attributes = outliner->form->attributes;
  const FitField *kind = find_in (attributes, FIT_ATTRIBUTE_KIND);

  /* The element type means something only as the name of the kind "Other". */
  if (kind == NULL || g_strcmp0 (fit_value_get_text (kind->value), FIT_KIND_USER_DEFINED) != 0)
    g_hash_table_add (outliner->taken, find_in (attributes, FIT_ATTRIBUTE_ELEMENT_TYPE));
  if (find_in (attributes, FIT_KEY_ROOM) != NULL && !fit_document_has_rooms (document))
    g_hash_table_add (outliner->taken, find_in (attributes, FIT_KEY_ROOM));
}

static gboolean
all_have_a_type (const GPtrArray *terminals)
{
  for (guint i = 0; i < terminals->len; i++)
    if (((FitTerminal *) terminals->pdata[i])->type == NULL)
      return FALSE;
  return TRUE;
}

static gboolean
has_no_type_among (const GPtrArray *terminals)
{
  for (guint i = 0; i < terminals->len; i++)
    if (((FitTerminal *) terminals->pdata[i])->role == FIT_ROLE_TYPE)
      return FALSE;
  return TRUE;
}

FitOutline *
fit_outline_new (FitDocument *document, const GPtrArray *terminals, const FitForm *form,
                 const FitFieldFilter *filter)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  Outliner outliner = { form, filter, find_other_flow (document, terminals, form),
                        has_no_type_among (terminals), taken };
  FitOutline *self = g_new0 (FitOutline, 1);
  GPtrArray *parts = self->parts = g_ptr_array_new_with_free_func (part_free);
  FitPart *product = all_have_a_type (terminals) ? part_new (FIT_PART_PRODUCT) : NULL;
  GPtrArray *product_parts = product != NULL ? product->parts : parts;
  FitPart *purchase = part_new (FIT_PART_PURCHASE);
  FitPart *exporter = part_new (FIT_PART_EXPORTER);
  guint n_main_fields;

  leave_out_idle_attributes (&outliner, document);
  if (filter == NULL && fit_terminal_all_have_role (terminals, FIT_ROLE_CANDIDATE))
    g_ptr_array_add (parts, part_new (FIT_PART_KIND));
  else
    append (product_parts, gather (&outliner, part_new (FIT_PART_KIND), "kind"));
  if (outliner.is_installed)
    {
      append (parts, gather (&outliner, part_new (FIT_PART_OWN), "own"));
      gather (&outliner, purchase, "purchase");
      self->n_leading = parts->len;
    }

  n_main_fields = append_sets (&outliner, product_parts, RANK_MAIN);
  if (!outliner.is_installed)
    self->n_leading = parts->len;
  append_sets (&outliner, product_parts, RANK_MAKER);
  if (!outliner.is_installed && n_main_fields <= MOST_FIELDS_ABOVE_MAKER)
    self->n_leading = parts->len;
  append_sets (&outliner, product_parts, RANK_PRODUCT);
  if (product != NULL)
    append (parts, product);

  append (parts, purchase);
  append_sets (&outliner, parts, RANK_UNIT);
  append_sets (&outliner, parts, RANK_OWNER);
  append (parts, gather (&outliner, part_new (FIT_PART_NAMES), "names"));
  append_list (&outliner, parts, FIT_PART_CLASSIFICATION, FIT_KEY_CLASSIFICATION);
  append_list (&outliner, parts, FIT_PART_DOCUMENTS, FIT_KEY_DOCUMENTS);
  append_sets (&outliner, parts, RANK_OTHER_KIND);
  append_sets (&outliner, exporter->parts, RANK_EXPORTER);
  if (exporter->parts->len == 1)
    ((FitPart *) exporter->parts->pdata[0])->starts_open = TRUE;
  append (parts, exporter);
  return self;
}

void
fit_outline_free (FitOutline *self)
{
  g_ptr_array_unref (self->parts);
  g_free (self);
}

gboolean
fit_outline_is_alike (const GPtrArray *terminals, const GPtrArray *others)
{
  const FitTerminal *a = terminals->len > 0 ? terminals->pdata[0] : NULL;
  const FitTerminal *b = others->len > 0 ? others->pdata[0] : NULL;

  if (a == NULL || b == NULL || a->role != b->role || a->family != b->family ||
      (a->type == NULL) != (b->type == NULL))
    return FALSE;
  /* Under a type, the kind decides only what is folded away. */
  return a->type != NULL || g_strcmp0 (fit_terminal_get_kind (a), fit_terminal_get_kind (b)) == 0;
}

const FitTerminal *
fit_outline_get_common_type (const GPtrArray *terminals)
{
  const FitTerminal *type = ((FitTerminal *) terminals->pdata[0])->type;

  for (guint i = 1; i < terminals->len; i++)
    if (((FitTerminal *) terminals->pdata[i])->type != type)
      return NULL;
  return type;
}

char *
fit_part_dup_title (const FitPart *self, const FitTerminal *type)
{
  if (self->section != NULL)
    return fit_text_printable (fit_section_get_label (self->section, NULL));
  if (self->sort == FIT_PART_EXPORTER)
    /* Translators: the properties that the program which wrote the model added, and how many. */
    return g_strdup_printf (_ ("From the exporter (%u)"), fit_part_count (self).n_fields);
  if (self->sort == FIT_PART_PRODUCT && type != NULL)
    {
      g_autofree char *name = fit_text_excerpt (fit_terminal_get_title (type));

      /* Translators: heads what an installed terminal inherits. %s is the name of its type. */
      return g_strdup_printf (_ ("From the type “%s”"), name);
    }
  return g_strdup (_ (sorts[self->sort].title));
}

int
fit_part_find (const FitPart *self, const char *key)
{
  for (guint i = 0; i < self->fields->len; i++)
    if (g_str_equal (((FitField *) self->fields->pdata[i])->key, key))
      return (int) i;
  return -1;
}

FitPartCount
fit_part_count (const FitPart *self)
{
  FitPartCount count = { 0 };

  for (guint i = 0; i < self->fields->len; i++)
    {
      const FitField *field = self->fields->pdata[i];
      gboolean is_set = fit_field_is_filled (field) || field->is_mixed;
      gboolean is_own = is_set && field->origin == FIT_ORIGIN_OWN;

      count.n_fields += field->spec.kind != FIT_VALUE_COMPLEX;
      count.n_set += is_set;
      count.n_overrides += is_own && field->type_value != NULL;
      count.n_added += is_own && field->type_value == NULL;
    }
  return count;
}
