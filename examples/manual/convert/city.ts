export interface City {
  name: string;
  mayor?: string;
  location: { latitude: number; longitude: number };
}

export interface CityRow {
  city_name: string;
  mayor: string | null;
  location_latitude: number;
}

/** @geci convert paths="city_name=name" */
export function toRow(city: City): CityRow;

//<editor-fold id="convert" for="toRow">
export function toRow(city: City): CityRow {
  return {
    city_name: city.name,
    mayor: city.mayor ?? null,
    location_latitude: city.location.latitude,
  };
}
//</editor-fold>
