import type { ReactNode } from "react";

/** A line of a dialog. Its controls carry their own names for screen readers. */
export function FormRow({ label, children }: { readonly label?: string; readonly children: ReactNode }): ReactNode {
  return (
    <div className="form-row">
      <span className="form-label">{label}</span>
      <div className="form-controls">{children}</div>
    </div>
  );
}

export function FormError({ message }: { readonly message: string | undefined }): ReactNode {
  return (
    message && (
      <p className="form-error selectable" role="alert">
        {message}
      </p>
    )
  );
}
