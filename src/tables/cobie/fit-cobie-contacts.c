#include "tables/cobie/fit-cobie-contacts.h"

#include "tables/cobie/fit-cobie-party.h"

#define DATE_FORMAT "%Y-%m-%dT%H:%M:%S"
/* The end of the year 9999 */
#define LAST_TIME_STAMP 253402300799.0
/* It makes the rows that nobody else is known to have made. */
#define PROGRAM "Fitout"

struct FitCobieContacts
{
  FitCobieBook *book;
  FitRecords *records;
  const char *author;
  GDateTime *now;
  GHashTable *emails;     /* from a row's folded Email to that as it is written */
  GHashTable *by_address; /* from a folded address to the model's FitCobieParty that has it */
  GHashTable *by_company; /* from an organisation's folded name to the best such */
  GHashTable *origins;    /* by FitRecords, and then by owner history */
  FitCobieOrigin own;     /* of the contacts themselves */
  GPtrArray *unaddressed;
  gboolean needs_author;
};

static void
origin_free (gpointer data)
{
  FitCobieOrigin *origin = data;

  g_free (origin->application);
  g_free (origin->date);
  g_free (origin);
}

static const FitCobieParty *
look_up (GHashTable *parties, const char *text)
{
  g_autofree char *key = g_utf8_casefold (text, -1);

  return g_hash_table_lookup (parties, key);
}

static void
remember (GHashTable *parties, const char *text, const FitCobieParty *party)
{
  g_hash_table_insert (parties, g_utf8_casefold (text, -1), g_memdup2 (party, sizeof *party));
}

static void
index_parties (FitCobieContacts *self, const char *entity)
{
  g_autoptr (GArray) ids = fit_records_select (self->records, (const char *[]){ entity, NULL });

  for (guint i = 0; i < ids->len; i++)
    {
      FitCobieParty party = fit_cobie_party_read (self->records, FIT_ID_AT (ids, i));
      g_autofree char *address = fit_cobie_party_dup_address (&party);
      g_autofree char *company = fit_cobie_party_dup_company (&party);
      const FitCobieParty *known = company != NULL ? look_up (self->by_company, company) : NULL;
      g_autofree char *known_address = known != NULL ? fit_cobie_party_dup_address (known) : NULL;

      if (address != NULL && look_up (self->by_address, address) == NULL)
        remember (self->by_address, address, &party);
      if (company != NULL && party.both == FIT_STEP_NO_ID &&
          (known == NULL || (known_address == NULL && address != NULL)))
        remember (self->by_company, company, &party);
    }
}

static const char *
find_row (FitCobieContacts *self, const char *email)
{
  g_autofree char *key = g_utf8_casefold (email, -1);

  return g_hash_table_lookup (self->emails, key);
}

/* Unless it is there. @party and @company may be NULL. */
static const char *
add_row (FitCobieContacts *self, const char *email, const FitCobieParty *party, const char *company)
{
  const char *written = find_row (self, email);
  FitCobieRow row;

  if (written != NULL)
    return written;
  written = g_strdup (email);
  g_hash_table_insert (self->emails, g_utf8_casefold (email, -1), (gpointer) written);
  /* The first row is that of whoever made them all. */
  if (self->own.author == NULL)
    self->own.author = written;

  row = fit_cobie_book_add_row (self->book, FIT_COBIE_CONTACT);
  fit_cobie_row_set (row, "Email", written);
  fit_cobie_row_set (row, "CreatedBy", self->own.author);
  fit_cobie_row_set (row, "CreatedOn", self->own.date);
  fit_cobie_row_set (row, "ExternalSystem", self->own.application);
  fit_cobie_row_set (row, "Company", company);
  if (party != NULL)
    fit_cobie_party_write (party, row);
  return written;
}

/* @company's address, if that leads back to it and not to another that shares it. */
static char *
find_address (FitCobieContacts *self, const FitCobieParty *company)
{
  g_autofree char *address = fit_cobie_party_dup_address (company);
  const FitCobieParty *owner = address != NULL ? look_up (self->by_address, address) : NULL;

  return owner != NULL && owner->organization == company->organization ? g_steal_pointer (&address)
                                                                       : NULL;
}

const char *
fit_cobie_contacts_obtain (FitCobieContacts *self, const char *text)
{
  const char *known = find_row (self, text);
  const FitCobieParty *company = look_up (self->by_company, text);
  g_autofree char *address = NULL;
  const char *email;

  if (known != NULL)
    return known;
  if (fit_cobie_party_is_address (text))
    return add_row (self, text, look_up (self->by_address, text), NULL);
  address = company != NULL ? find_address (self, company) : NULL;
  if (address != NULL)
    return add_row (self, address, look_up (self->by_address, address), NULL);
  email = add_row (self, text, company, text);
  g_ptr_array_add (self->unaddressed, (gpointer) email);
  return email;
}

static const char *
obtain_author (FitCobieContacts *self, FitRecords *records, const FitStepRecord *history)
{
  FitCobieParty party =
      fit_cobie_party_read (records, fit_records_get_id (records, history, "OwningUser"));
  g_autofree char *address = fit_cobie_party_dup_address (&party);
  g_autofree char *name = NULL;

  if (address != NULL)
    return add_row (self, address, &party, NULL);
  self->needs_author = TRUE;
  if (self->author != NULL)
    return fit_cobie_contacts_obtain (self, self->author);
  name = fit_cobie_party_dup_name (&party);
  return name != NULL ? add_row (self, name, &party, NULL) : add_row (self, PROGRAM, NULL, NULL);
}

/* In UTC. Exporters that know no date write 0. */
static char *
read_date (FitCobieContacts *self, FitRecords *records, const FitStepRecord *history)
{
  g_autoptr (GDateTime) made = NULL;
  double stamp;

  if (fit_records_get_number (records, history, "CreationDate", &stamp) && stamp > 0 &&
      stamp <= LAST_TIME_STAMP)
    made = g_date_time_new_from_unix_utc ((gint64) stamp);
  return g_date_time_format (made != NULL ? made : self->now, DATE_FORMAT);
}

static char *
read_application (FitRecords *records, const FitStepRecord *history)
{
  guint64 id = fit_records_get_id (records, history, "OwningApplication");
  g_autoptr (FitStepRecord) application = fit_records_get (
      records, id != FIT_STEP_NO_ID ? id : fit_records_find_first (records, "IfcApplication"));
  g_autofree char *stored = fit_records_dup_text (records, application, "ApplicationFullName");
  char *name = fit_cobie_cells_make_text (stored);

  return name != NULL ? name : g_strdup (PROGRAM);
}

static guint64
find_history (FitRecords *records, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);

  return fit_records_get_id (records, record, "OwnerHistory");
}

static guint64
find_history_of_project (FitRecords *records)
{
  return find_history (records, fit_records_find_first (records, "IfcProject"));
}

const FitCobieOrigin *
fit_cobie_contacts_get_origin (FitCobieContacts *self, FitRecords *records, guint64 id)
{
  GHashTable *origins = g_hash_table_lookup (self->origins, records);
  guint64 own = find_history (records, id);
  g_autoptr (FitStepRecord) history = NULL;
  FitCobieOrigin *origin;

  if (origins == NULL)
    {
      origins = g_hash_table_new_full (NULL, NULL, NULL, origin_free);
      g_hash_table_insert (self->origins, records, origins);
    }
  origin = g_hash_table_lookup (origins, FIT_STEP_ID_KEY (own));
  if (origin != NULL)
    return origin;

  history =
      fit_records_get (records, own != FIT_STEP_NO_ID ? own : find_history_of_project (records));
  origin = g_new (FitCobieOrigin, 1);
  *origin =
      (FitCobieOrigin){ obtain_author (self, records, history), read_date (self, records, history),
                        read_application (records, history) };
  g_hash_table_insert (origins, FIT_STEP_ID_KEY (own), origin);
  return origin;
}

FitCobieContacts *
fit_cobie_contacts_new (FitCobieBook *book, FitDocument *document, const char *author)
{
  FitCobieContacts *self = g_new0 (FitCobieContacts, 1);
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (FitStepRecord) history = fit_records_get (records, find_history_of_project (records));

  self->book = book;
  self->records = records;
  self->author = author;
  self->now = g_date_time_new_now_utc ();
  self->emails = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->by_address = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->by_company = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->origins = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_hash_table_unref);
  self->unaddressed = g_ptr_array_new ();
  index_parties (self, "IfcPersonAndOrganization");
  index_parties (self, "IfcOrganization");
  index_parties (self, "IfcPerson");

  self->own.date = read_date (self, records, history);
  self->own.application = read_application (records, history);
  obtain_author (self, records, history);
  return self;
}

void
fit_cobie_contacts_free (FitCobieContacts *self)
{
  g_free (self->own.application);
  g_free (self->own.date);
  g_ptr_array_unref (self->unaddressed);
  g_hash_table_unref (self->origins);
  g_hash_table_unref (self->by_company);
  g_hash_table_unref (self->by_address);
  g_hash_table_unref (self->emails);
  g_date_time_unref (self->now);
  g_free (self);
}

gboolean
fit_cobie_contacts_need_author (const FitCobieContacts *self)
{
  return self->needs_author;
}

const GPtrArray *
fit_cobie_contacts_get_unaddressed (const FitCobieContacts *self)
{
  return self->unaddressed;
}

void
fit_cobie_origin_write (const FitCobieOrigin *self, FitCobieRow row, const char *object,
                        const char *identifier)
{
  fit_cobie_row_set (row, "CreatedBy", self->author);
  fit_cobie_row_set (row, "CreatedOn", self->date);
  fit_cobie_row_set (row, "ExtSystem", self->application);
  fit_cobie_row_set (row, "ExtObject", object);
  fit_cobie_row_set (row, "ExtIdentifier", identifier);
}
